name: unity-fast-cache
title: Add FAST Cache
description: Create it, watch it warm up, and grow it without losing what it holds.
system: unity
model: Unity 500
drives:
  - { driveType: SAS Flash 2, driveSizeGB: 400, count: 7 }
  - { driveType: SAS, driveSizeGB: 1200, count: 11 }
setup:
  - {
      type: pool.create,
      name: General,
      tiers: [{ driveType: SAS, driveSizeGB: 1200, count: 10, raid: RAID 5, width: 4+1 }],
    }
  - { type: lun.create, name: mail, pool: General, sizeGB: 1024 }
workloads: [{ target: mail, profile: oltp, iops: 1500, prefill: true }]
warmUp: 6h
exercise:
  steps:
    - title: Create FAST Cache
      text: The LUN `mail` lives on spinning drives. Create FAST Cache from two flash drives, and have the pool `General` use it.
      hints: ['It is under **Settings**, behind the gear at the top right.']
      checks:
        - {
            view: fast-cache,
            where: { state: ok },
            otherwise: FAST Cache is not ready. Create it and let its job end.,
          }
        - {
            view: pools,
            where: { name: General, useFastCache: true },
            otherwise: General does not use FAST Cache.,
          }
      explanation: Its drives come in mirrored pairs, and each pool chooses whether to use it.
      solution:
        [
          {
            type: fastCache.create,
            driveType: SAS Flash 2,
            driveSizeGB: 400,
            count: 2,
            enableForExistingPools: true,
          },
          until: idle,
        ]
    - title: Let it warm up
      text: It starts empty. Skip ahead until it serves at least 60% of what reaches it in an hour, and watch **Cache Activity** as you go.
      checks:
        - {
            metric: fastCacheHitRatio,
            is: { atLeast: 0.6 },
            otherwise: The hit ratio is under 60%.,
          }
      explanation: A 64 KB page is promoted at its third access, so a cache takes hours to learn a working set.
      solution: [advance: 16h]
    - title: Grow it
      text: Expand it to four drives. It must stay warm, with 60% hits in the first ten minutes.
      hints: [Deleting it and creating a larger one would empty it.]
      checks:
        - {
            view: fast-cache,
            where: { state: ok, driveCount: { atLeast: 4 } },
            otherwise: It does not have four drives yet.,
          }
        - {
            metric: fastCacheHitRatio,
            last: 10m,
            is: { atLeast: 0.6 },
            otherwise: The hit ratio is under 60%.,
          }
      explanation: Unity adds a pair while the cache stays online, so nothing is lost.
      solution: [{ type: fastCache.expand, count: 2 }, until: idle]
