name: vsp-noisy-neighbour
title: 'Diagnose: slow writes on flash'
description: A database on SSDs has slow writes, and its own drives are nearly idle.
system: vsp
model: VSP 5100
setup:
  - { type: parityGroup.create, layout: 6D+2P, driveType: SLB5G-M7R6SS }
  - { type: parityGroup.create, layout: 6D+2P, driveType: DKS5K-J2R4SS }
  - { type: ldev.create, parityGroup: 1-2, label: import, sizeGB: 4096, owner: CTL01 }
  - { type: ldev.create, parityGroup: 1-1, label: orders, sizeGB: 500, owner: CTL01 }
workloads:
  - { target: orders, profile: oltp, iops: 1500, skew: 0.5, readShare: 0.5 }
  - { target: import, profile: uniform, iops: 2000, readShare: 0 }
warmUp: 2h
exercise:
  steps:
    - title: Find the cause, and mend it
      text: Get the writes of `orders` under 0.2 ms for half an hour. The other workload must go on running.
      hints:
        [
          'Look at write pending on the **Dashboard**. Whose writes are those?',
          'Write pending is reckoned for each of the **Cache Partitions**.',
        ]
      checks:
        - {
            metric: writeResponseTimeMs,
            object: orders,
            last: 30m,
            is: { atMost: 0.2 },
            otherwise: Its writes take more than 0.2 ms.,
          }
        - {
            metric: iops,
            object: import,
            last: 30m,
            is: { atLeast: 50 },
            otherwise: import has nearly stopped.,
          }
      explanation: The LDEV `import` writes faster than its HDDs can take, which held write pending at 70% for the whole partition. With the two in different CLPRs, it can slow only itself.
      solution:
        - { type: clpr.create, name: db, sizeGB: 128 }
        - { type: parityGroup.assign, parityGroup: 1-1, clpr: db }
        - advance: 40m
