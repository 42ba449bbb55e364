name: ontap-flash-pool
title: Size and create a Flash Pool
description: Measure an aggregate with AWA, give it a cache, and see the gain.
system: ontap
model: FAS2750
drives:
  - { driveType: SAS, driveSizeGB: 1200, count: 14 }
  - { driveType: SSD, driveSizeGB: 800, count: 5 }
setup:
  - { type: svm.create, name: svm1 }
  - { type: aggregate.create, name: aggr1, node: cluster1-01, count: 12 }
  - until: idle
  - { type: volume.create, name: orders, aggregate: aggr1, sizeGB: 500 }
workloads: [{ target: orders, profile: oltp, iops: 2000, workingSetGB: 150 }]
warmUp: 1h
exercise:
  steps:
    - title: Analyze the aggregate
      text: Run the Automated Workload Analyzer on `aggr1` for at least four hours, and read what it projects.
      hints:
        [
          'Start it under **Cache Sizing**, then skip ahead.',
          'In the shell it needs `set advanced`.',
        ]
      checks:
        - {
            view: awa,
            where: { name: aggr1, runSeconds: { atLeast: 14400 } },
            otherwise: AWA has not been running on aggr1 for four hours.,
          }
      explanation: A cache can never be removed from an aggregate, so measure before you add one.
      solution: [{ type: awa.start, aggregate: aggr1 }, advance: 4h]
    - title: Add the cache
      text: Make `aggr1` a Flash Pool, and leave at least one SSD as a spare.
      hints: ['**Add Cache** first marks the aggregate as hybrid.']
      checks:
        - {
            view: aggregates,
            where: { name: aggr1, cache.sizeBytes: { atLeast: 1 } },
            otherwise: aggr1 has no SSD cache.,
          }
        - {
            view: drives,
            where: { driveType: SSD, usage: spare },
            otherwise: No SSD is left as a spare.,
          }
      explanation: The SSDs form a RAID group of their own, since written blocks may live only there.
      solution:
        [{ type: aggregate.addCache, aggregate: aggr1, enableHybrid: true, count: 4 }, until: idle]
    - title: See the gain
      text: Skip ahead until the cache takes at least 60% of the reads in an hour.
      checks:
        - {
            metric: readHitRatio,
            object: aggr1,
            is: { atLeast: 0.6 },
            otherwise: The cache takes under 60% of the reads.,
          }
      explanation: Blocks enter the cache as they are read from the HDDs, so it warms at the pace of its misses.
      solution: [advance: 12h]
