name: unity-first-pool
title: Build a tiered pool
description: From bare drives to a LUN that a host can use.
system: unity
model: Unity 500
drives:
  - { driveType: SAS Flash 2, driveSizeGB: 400, count: 6 }
  - { driveType: SAS, driveSizeGB: 1200, count: 11 }
  - { driveType: NL-SAS, driveSizeGB: 4000, count: 9 }
exercise:
  steps:
    - title: Create the pool
      text: Create a pool named `Production` with all three tiers. Protect its Capacity tier with RAID 6.
      hints: ['Under **Pools**, choose **Create**, and tick each tier.']
      checks:
        - {
            view: pools,
            where: { name: Production, tiers.length: 3 },
            otherwise: There is no pool named Production with three tiers.,
          }
        - {
            view: pools,
            where: { name: Production, tiers.raid: RAID 6 },
            otherwise: No tier of Production has RAID 6.,
          }
      explanation: Each tier has its own RAID type. Large, slow drives take long to rebuild, so they get a second parity.
      solution:
        - type: pool.create
          name: Production
          tiers:
            - { driveType: SAS Flash 2, driveSizeGB: 400, count: 5, raid: RAID 5, width: 4+1 }
            - { driveType: SAS, driveSizeGB: 1200, count: 10, raid: RAID 5, width: 4+1 }
            - { driveType: NL-SAS, driveSizeGB: 4000, count: 8, raid: RAID 6, width: 6+2 }
        - until: idle
    - title: Create a LUN
      text: Create a thin LUN named `orders` of at least 500 GB. Its new data should start on the fastest tier, and then move as it is used.
      hints:
        [
          'A new pool takes a moment. Skip to **End of jobs** in the lab bar.',
          The tiering policy is in the LUN wizard.,
        ]
      checks:
        - {
            view: luns,
            where: { name: orders, thin: true, sizeBytes: { atLeast: 536870912000 } },
            otherwise: There is no thin LUN named orders of 500 GB or more.,
          }
        - {
            view: luns,
            where: { name: orders, tieringPolicy: startHighThenAuto },
            otherwise: orders does not start high and then move by itself.,
          }
      explanation: Start High then Auto-Tier suits most data, which is busiest while it is new.
      solution: [{ type: lun.create, name: orders, pool: Production, sizeGB: 500 }, until: idle]
    - title: Give a host access
      text: Add a host named `db-01`, and give it access to `orders`.
      hints: ['The wizard under **Hosts** can also choose its LUNs.']
      checks:
        - {
            view: hosts,
            where: { name: db-01, luns.name: orders },
            otherwise: No host named db-01 can reach orders.,
          }
      explanation: A LUN is seen only by the hosts that have been given access to it.
      solution: [{ type: host.create, name: db-01, luns: [orders] }]
