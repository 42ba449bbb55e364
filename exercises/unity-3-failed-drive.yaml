name: unity-failed-drive
title: Recover from a failed cache drive
description: One drive of FAST Cache has failed, and there is no spare.
system: unity
model: Unity 500
drives:
  - { driveType: SAS Flash 2, driveSizeGB: 400, count: 2 }
  - { driveType: SAS, driveSizeGB: 1200, count: 11 }
setup:
  - {
      type: pool.create,
      name: General,
      tiers: [{ driveType: SAS, driveSizeGB: 1200, count: 10, raid: RAID 5, width: 4+1 }],
    }
  - {
      type: fastCache.create,
      driveType: SAS Flash 2,
      driveSizeGB: 400,
      count: 2,
      enableForExistingPools: true,
    }
  - { type: lun.create, name: mail, pool: General, sizeGB: 500 }
  - { type: workload.start, target: mail, profile: oltp, iops: 1000, prefill: true }
  - advance: 4h
  - { type: drive.fail, drive: dpe_disk_0 }
warmUp: 1h
exercise:
  steps:
    - title: Make the cache whole
      text: Read the alert, and find the drive in **System View**. Bring FAST Cache back to health.
      hints:
        [
          '**Faults**, in the lab bar, stands in for the engineer who swaps the drive.',
          'The new drive must be rebuilt. Skip to **End of jobs**.',
        ]
      checks:
        - {
            view: fast-cache,
            where: { state: ok, health.state: ok, driveCount: { atLeast: 2 } },
            otherwise: FAST Cache is not healthy.,
          }
      explanation: With one drive left, a pair flushes its dirty pages and serves only reads, until its mirror has been rebuilt.
      solution: [{ type: drive.replace, drive: dpe_disk_0 }, until: idle]
    - title: Be ready for the next time
      text: Install one more flash drive of the same kind, and leave it unused.
      hints: ['**System View** has **Install Drives**.']
      checks:
        - {
            view: drives,
            where: { driveType: SAS Flash 2, driveSizeGB: { atLeast: 400 }, usage: free },
            otherwise: There is no free SAS Flash 2 drive of 400 GB or more.,
          }
      explanation: Any free drive of the right type and size is a spare. None is set aside by name.
      solution: [{ type: drives.add, driveType: SAS Flash 2, driveSizeGB: 400, count: 1 }]
