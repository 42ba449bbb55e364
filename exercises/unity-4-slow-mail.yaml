name: unity-slow-mail
title: 'Diagnose: mail is slow, though there is FAST Cache'
description: The array has a large, healthy FAST Cache, and it does not seem to help.
system: unity
model: Unity 500
drives:
  - { driveType: SAS Flash 2, driveSizeGB: 400, count: 5 }
  - { driveType: SAS, driveSizeGB: 1200, count: 11 }
setup:
  - { type: fastCache.create, driveType: SAS Flash 2, driveSizeGB: 400, count: 4 }
  - until: idle
  - {
      type: pool.create,
      name: General,
      useFastCache: false,
      tiers: [{ driveType: SAS, driveSizeGB: 1200, count: 10, raid: RAID 5, width: 4+1 }],
    }
  - { type: lun.create, name: mail, pool: General, sizeGB: 1024 }
workloads: [{ target: mail, profile: oltp, iops: 1500, prefill: true }]
# The write cache hides part of the overload for the first hours.
warmUp: 8h
exercise:
  steps:
    - title: Find the cause, and mend it
      text: Users of `mail` are complaining. Get its response time under 2 ms for an hour, at the same load and with no new hardware.
      hints:
        [
          'The **Dashboard** says what `mail` is waiting for. How full is FAST Cache? Look at **Cache Activity**.',
          FAST Cache is switched on for each pool.,
          'After the change, give the cache half a day.',
        ]
      checks:
        - {
            metric: responseTimeMs,
            object: mail,
            is: { atMost: 2 },
            otherwise: The response time of mail is above 2 ms.,
          }
        - {
            metric: iops,
            object: mail,
            is: { atLeast: 1450 },
            otherwise: mail is served less than the load that it had.,
          }
        - { view: drives, is: 16, otherwise: Drives have been added. }
      explanation: The pool `General` had **Use FAST Cache** turned off, so the cache stood empty.
      solution: [{ type: pool.modify, pool: General, useFastCache: true }, advance: 12h]
