name: ontap-cold-volume
title: 'Diagnose: a slow volume in a Flash Pool'
description: Two volumes share an aggregate and its cache, and only one of them is fast.
system: ontap
model: FAS2750
drives:
  - { driveType: SAS, driveSizeGB: 1200, count: 14 }
  - { driveType: SSD, driveSizeGB: 800, count: 5 }
setup:
  - { type: svm.create, name: svm1 }
  - { type: aggregate.create, name: aggr1, node: cluster1-01, count: 12 }
  - until: idle
  - { type: aggregate.addCache, aggregate: aggr1, enableHybrid: true, count: 4 }
  - { type: volume.create, name: crm, aggregate: aggr1, sizeGB: 500 }
  - { type: volume.create, name: billing, aggregate: aggr1, sizeGB: 500, cachingPolicy: meta }
workloads:
  - { target: crm, profile: oltp, iops: 800, workingSetGB: 60 }
  - { target: billing, profile: oltp, iops: 800, workingSetGB: 60 }
warmUp: 6h
exercise:
  steps:
    - title: Find the cause, and mend it
      text: The two volumes have the same kind of load. Get the cache to take 60% of the reads of `billing` for an hour.
      hints:
        [
          'Put their rows side by side under **Volumes**.',
          A caching policy says which blocks may enter.,
        ]
      checks:
        - {
            metric: readHitRatio,
            object: billing,
            is: { atLeast: 0.6 },
            otherwise: The cache takes under 60% of the reads of billing.,
          }
        - {
            metric: iops,
            object: billing,
            is: { atLeast: 780 },
            otherwise: billing is served less than the load that it had.,
          }
      explanation: Its policy, `meta`, lets in nothing but metadata. The default, `auto`, also takes random reads and overwrites.
      solution: [{ type: volume.modify, volume: billing, cachingPolicy: auto }, advance: 12h]
