name: onefs-stuttering-video
title: 'Diagnose: video stutters'
description: Playback is slow from a pool whose L3 is on and nearly empty.
system: onefs
model: H400
setup:
  - { type: nodes.add, count: 4, ssdSizeGB: 400, poolName: media }
  - {
      type: policy.create,
      name: Databases,
      filter: [[{ type: path, value: /ifs }]],
      accessPattern: random,
    }
  - { type: dataset.create, path: /ifs/media/films, sizeGB: 8192 }
workloads: [{ target: /ifs/media/films, profile: streamingMedia, iops: 100, ioSizeKB: 128 }]
warmUp: 1h
exercise:
  steps:
    - title: Find the cause, and mend it
      text: Get reads of `/ifs/media/films` under 1 ms for ten minutes, at the same load.
      hints:
        [
          '**Hit Rates** shows where its data comes from. Is any prefetched?',
          'Run `isi get /ifs/media/films`.',
          A policy changes existing files only when the SmartPools job runs.,
        ]
      checks:
        - {
            metric: readResponseTimeMs,
            object: /ifs/media/films,
            last: 10m,
            is: { atMost: 1 },
            otherwise: Its reads take more than 1 ms.,
          }
        - {
            metric: iops,
            object: /ifs/media/films,
            last: 10m,
            is: { atLeast: 95 },
            otherwise: It is served less than the load that it had.,
          }
      explanation: A policy for databases matched all of `/ifs`, and its `random` access pattern turned prefetch off. A stream needs prefetch, and gains nothing from L3. The `streaming` pattern prefetches the most.
      solution:
        [
          { type: dataset.modify, dataset: /ifs/media/films, accessPattern: streaming },
          advance: 20m,
        ]
