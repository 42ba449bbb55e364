name: vnx2-classic-luns
title: Cache the right Classic LUN
description: On RAID groups, FAST Cache is chosen LUN by LUN. Here it is on the wrong one.
system: vnx2
model: VNX5400
drives:
  - { driveType: SAS, driveSizeGB: 900, count: 4, at: 0_0_0 }
  - { driveType: SAS Flash, driveSizeGB: 200, count: 3, at: 1_0_0 }
  - { driveType: SAS, driveSizeGB: 600, rpm: 10000, count: 13, at: 2_0_0 }
setup:
  - { type: fastCache.create, driveType: SAS Flash, driveSizeGB: 200, count: 2 }
  - {
      type: raidGroup.create,
      number: 0,
      raid: RAID 1/0,
      driveType: SAS,
      driveSizeGB: 600,
      count: 8,
    }
  - {
      type: raidGroup.create,
      number: 1,
      raid: RAID 1/0,
      driveType: SAS,
      driveSizeGB: 600,
      count: 4,
    }
  - until: idle
  - { type: lun.bind, name: data, raidGroup: raidgroup_0, sizeGB: 400, useFastCache: false }
  - { type: lun.bind, name: logs, raidGroup: raidgroup_1, sizeGB: 100, useFastCache: true }
workloads:
  - { target: data, profile: oltp, iops: 1200 }
  - { target: logs, profile: backup, iops: 100, readShare: 0, ioSizeKB: 32 }
warmUp: 2h
exercise:
  steps:
    - title: Speed up the data
      text: Get the response time of `data` under 1.5 ms for an hour, at the same load.
      hints:
        [
          "Compare the two LUNs' properties.",
          'From the terminal, it is `chglun -l 0 -fastcache 1`.',
        ]
      checks:
        - {
            metric: responseTimeMs,
            object: data,
            is: { atMost: 1.5 },
            otherwise: The response time of data is above 1.5 ms.,
          }
        - {
            metric: iops,
            object: data,
            is: { atLeast: 1150 },
            otherwise: data is served less than the load that it had.,
          }
      explanation: Small random I/O on a hot set is what FAST Cache is for, and it was off for this LUN.
      solution: [{ type: lun.modify, lun: data, useFastCache: true }, advance: 10h]
    - title: Take the logs out
      text: The LUN `logs` is written once, from end to end. Stop it from using FAST Cache.
      checks:
        - {
            view: luns,
            where: { name: logs, useFastCache: false },
            otherwise: logs still uses FAST Cache.,
          }
      explanation: What is never read again gains nothing from a cache.
      solution: [{ type: lun.modify, lun: logs, useFastCache: false }]
