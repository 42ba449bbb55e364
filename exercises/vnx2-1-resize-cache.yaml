name: vnx2-resize-cache
title: Resize FAST Cache on a VNX2
description: Unlike Unity's, this cache cannot grow. Learn what that costs.
system: vnx2
model: VNX5400
drives:
  - { driveType: SAS, driveSizeGB: 900, count: 4, at: 0_0_0 }
  - { driveType: SAS Flash, driveSizeGB: 200, count: 5, at: 1_0_0 }
  - { driveType: SAS, driveSizeGB: 600, rpm: 10000, count: 11, at: 2_0_0 }
setup:
  - { type: fastCache.create, driveType: SAS Flash, driveSizeGB: 200, count: 2 }
  - {
      type: pool.create,
      name: Pool 0,
      tiers: [{ driveType: SAS, driveSizeGB: 600, count: 10, raid: RAID 5 }],
    }
  - until: idle
  - { type: lun.create, name: mail, pool: Pool 0, sizeGB: 500 }
workloads: [{ target: mail, profile: oltp, iops: 1200, prefill: true }]
warmUp: 6h
exercise:
  steps:
    - title: Make it four disks
      text: FAST Cache has two disks, and is warm. Note its hit ratio, then give it four.
      hints:
        [
          'There is no Expand. Look at what **Properties** offers for FAST Cache.',
          'Destroying it flushes its dirty pages first. Skip to **End of jobs**.',
        ]
      checks:
        - {
            view: fast-cache,
            where: { state: ok, driveCount: 4 },
            otherwise: There is no working FAST Cache of four disks.,
          }
      explanation: On a VNX2 the only way is to destroy it and create it again.
      solution:
        [
          { type: fastCache.delete },
          until: idle,
          { type: fastCache.create, driveType: SAS Flash, driveSizeGB: 200, count: 4 },
          until: idle,
          advance: 5m,
        ]
    - title: Get the hits back
      text: See what has become of the hit ratio. Skip ahead until it is at least 65% again.
      checks:
        - {
            metric: fastCacheHitRatio,
            last: 1m,
            is: { atLeast: 0.65 },
            otherwise: The hit ratio is under 65%.,
          }
      explanation: The new cache starts empty, so plan a resize for a quiet time.
      solution: [advance: 12h]
