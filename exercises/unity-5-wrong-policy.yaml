name: unity-slow-orders
title: 'Diagnose: a database beside idle flash'
description: The pool has a flash tier with room to spare, and the database is slow.
system: unity
model: Unity 500
drives:
  - { driveType: SAS Flash 2, driveSizeGB: 400, count: 6 }
  - { driveType: NL-SAS, driveSizeGB: 4000, count: 17 }
setup:
  - type: pool.create
    name: Production
    tiers:
      - { driveType: SAS Flash 2, driveSizeGB: 400, count: 5, raid: RAID 5, width: 4+1 }
      - { driveType: NL-SAS, driveSizeGB: 4000, count: 16, raid: RAID 6, width: 6+2 }
  - { type: lun.create, name: orders, pool: Production, sizeGB: 500, tieringPolicy: lowest }
workloads: [{ target: orders, profile: oltp, iops: 600, prefill: true }]
warmUp: 3h
exercise:
  steps:
    - title: Find the cause, and mend it
      text: Get the response time of `orders` under 1 ms for an hour, at the same load.
      hints:
        [
          'The **Dashboard** says which tier it is waiting for. Find its data on the **Slice Map**.',
          'Click one of its slices, to learn why it is there.',
          Data moves only during a relocation.,
        ]
      checks:
        - {
            metric: responseTimeMs,
            object: orders,
            is: { atMost: 1 },
            otherwise: The response time of orders is above 1 ms.,
          }
        - {
            metric: iops,
            object: orders,
            is: { atLeast: 580 },
            otherwise: orders is served less than the load that it had.,
          }
      explanation: Its policy was Lowest Available Tier. A new policy takes effect at the next relocation, by the schedule or by hand.
      solution: [{ type: lun.modify, lun: orders, tieringPolicy: auto }, advance: 16h]
