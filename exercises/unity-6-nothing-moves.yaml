name: unity-nothing-moves
title: 'Diagnose: nothing moves to flash'
description: A flash tier was added yesterday, and a night later it is still empty.
system: unity
model: Unity 500
start: 2026-01-05T14:00:00Z
drives:
  - { driveType: SAS Flash 2, driveSizeGB: 400, count: 6 }
  - { driveType: NL-SAS, driveSizeGB: 4000, count: 17 }
setup:
  - {
      type: pool.create,
      name: Production,
      tiers: [{ driveType: NL-SAS, driveSizeGB: 4000, count: 16, raid: RAID 6, width: 6+2 }],
    }
  - { type: lun.create, name: erp, pool: Production, sizeGB: 500, tieringPolicy: auto }
  - { type: workload.start, target: erp, profile: oltp, iops: 600, prefill: true }
  - { type: fastVp.pause }
  - until: idle
  - {
      type: pool.expand,
      pool: Production,
      tiers: [{ driveType: SAS Flash 2, driveSizeGB: 400, count: 5, raid: RAID 5, width: 4+1 }],
    }
warmUp: 19h
exercise:
  steps:
    - title: Find the cause, and mend it
      text: The policy of `erp` is right, and the schedule is the usual one. Get its response time under 1 ms for an hour, at the same load.
      hints:
        ['The **Logs** go back to yesterday.', 'Look at the state of FAST VP under **Settings**.']
      checks:
        - {
            metric: responseTimeMs,
            object: erp,
            is: { atMost: 1 },
            otherwise: The response time of erp is above 1 ms.,
          }
        - {
            metric: iops,
            object: erp,
            is: { atLeast: 580 },
            otherwise: erp is served less than the load that it had.,
          }
      explanation: Relocation had been paused for the whole system. It stays paused until someone resumes it.
      solution: [{ type: fastVp.resume }, advance: 18h]
