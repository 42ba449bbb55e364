name: onefs-enable-l3
title: Turn SSDs into L3 cache
description: A working set has outgrown the nodes' memory.
system: onefs
model: H400
setup:
  - { type: settings.modify, l3ByDefault: false }
  - { type: nodes.add, count: 4, ssdSizeGB: 400, poolName: design }
  - { type: dataset.create, path: /ifs/data/cad, sizeGB: 1024 }
workloads:
  [{ target: /ifs/data/cad, profile: randomReads, iops: 2500, workingSetGB: 250, skew: 0.4 }]
warmUp: 6h
exercise:
  steps:
    - title: Enable L3
      text: Look at **L3 Sizing**, or run `isi_cache_stats`, to see how often L2 misses. Then enable L3 on the pool `design`, and let its job finish.
      hints: ['Select the pool under **SmartPools**.']
      checks:
        - {
            view: node-pools,
            where: { name: design, l3Status: l3 },
            otherwise: The SSDs of design are not L3 cache yet.,
          }
      explanation: The SSDs held metadata, so a job moves that to the HDDs before it formats them.
      solution: [{ type: nodePool.modify, nodePool: design, l3: true }, until: idle]
    - title: Let it fill
      text: Skip ahead until L3 serves half of the data reads that miss L2, over an hour.
      checks:
        - {
            metric: l3DataHitRatio,
            object: design,
            is: { atLeast: 0.5 },
            otherwise: L3 serves under half of them.,
          }
      explanation: L3 takes only what L2 evicts, so it fills no faster than L2 turns over.
      solution: [advance: 16h]
