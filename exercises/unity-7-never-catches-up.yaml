name: unity-never-catches-up
title: 'Diagnose: relocation never catches up'
description: FAST VP runs every night, and every morning there is nearly as much left to move.
system: unity
model: Unity 500
start: 2026-01-05T15:00:00Z
drives:
  - { driveType: SAS Flash 2, driveSizeGB: 400, count: 6 }
  - { driveType: NL-SAS, driveSizeGB: 4000, count: 17 }
setup:
  - type: pool.create
    name: Production
    tiers:
      - { driveType: SAS Flash 2, driveSizeGB: 400, count: 5, raid: RAID 5, width: 4+1 }
      - { driveType: NL-SAS, driveSizeGB: 4000, count: 16, raid: RAID 6, width: 6+2 }
  - { type: lun.create, name: sales, pool: Production, sizeGB: 1200, tieringPolicy: lowest }
  - { type: workload.start, target: sales, profile: oltp, iops: 600, skew: 0.6, prefill: true }
  - { type: lun.modify, lun: sales, tieringPolicy: auto }
  - { type: fastVp.modify, rate: low, startTime: '17:00', endTime: '17:10' }
warmUp: 18h
exercise:
  steps:
    - title: Give it a chance
      text: Compare the time that relocation needs with the time that it gets. Change the settings of FAST VP so that it can finish in one night.
      hints: ['The FAST VP page under **Settings** has the estimate, the rate and the schedule.']
      checks:
        - {
            view: fast-vp,
            where: { schedule.enabled: true, schedule.endTime: { not: '17:10' } },
            otherwise: The scheduled window has not been made longer.,
          }
      explanation: The window was ten minutes long, at the lowest rate. What a window does not finish is planned again for the next.
      solution: [{ type: fastVp.modify, rate: high, endTime: '06:00' }]
    - title: Show that it worked
      text: Let a night pass. The response time of `sales` must then be under 1 ms for an hour, at the same load.
      checks:
        - {
            metric: responseTimeMs,
            object: sales,
            is: { atMost: 1 },
            otherwise: The response time of sales is above 1 ms.,
          }
        - {
            metric: iops,
            object: sales,
            is: { atLeast: 580 },
            otherwise: sales is served less than the load that it had.,
          }
      explanation: One long window was enough to bring its working set up to flash.
      solution: [advance: 22h]
