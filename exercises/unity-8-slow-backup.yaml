name: unity-slow-backup
title: 'Diagnose: a backup that no cache helps'
description: FAST Cache is on and healthy, and the backup still falls behind.
system: unity
model: Unity 500
drives:
  - { driveType: SAS Flash 2, driveSizeGB: 400, count: 5 }
  - { driveType: NL-SAS, driveSizeGB: 4000, count: 25 }
setup:
  - {
      type: pool.create,
      name: Backup,
      tiers: [{ driveType: NL-SAS, driveSizeGB: 4000, count: 8, raid: RAID 6, width: 6+2 }],
    }
  - {
      type: fastCache.create,
      driveType: SAS Flash 2,
      driveSizeGB: 400,
      count: 2,
      enableForExistingPools: true,
    }
  - { type: lun.create, name: staging, pool: Backup, sizeGB: 768 }
workloads: [{ target: staging, profile: backup, iops: 2800, prefill: true }]
warmUp: 1h
exercise:
  steps:
    - title: Reach the rate that it asks for
      text: The backup asks `staging` for 700 MB/s, and gets much less. There are free flash drives and free NL-SAS drives. Use the ones that help, until it gets 680 MB/s for ten minutes.
      hints:
        [
          'Send a sequential read with the **I/O Probe**. Is it ever promoted?',
          A stream is as fast as the drives that it is spread over.,
          New drives help only once data has been rebalanced onto them. At first that slows the backup.,
        ]
      checks:
        - {
            metric: bandwidthMBps,
            object: staging,
            last: 10m,
            is: { atLeast: 680 },
            otherwise: staging is read at less than 680 MB/s.,
          }
      explanation: FAST Cache does not promote sequential I/O, so a larger one changes nothing. More drives in the pool do.
      solution:
        - {
            type: pool.expand,
            pool: Backup,
            tiers: [{ driveType: NL-SAS, driveSizeGB: 4000, count: 16, raid: RAID 6, width: 6+2 }],
          }
        - advance: 3h
