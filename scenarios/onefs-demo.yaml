name: onefs-demo
title: Busy OneFS
description: >-
  A PowerScale cluster with a day of history. One hybrid pool has a warm L3 cache and another has
  none yet, beside archive nodes, flash nodes that mirror their journals, and an accelerator.
system: onefs
model: H400
start: 2026-01-04T09:00:00Z
setup:
  - { type: nodes.add, count: 4, ssdCount: 2, ssdSizeGB: 400, poolName: projects }
  - { type: settings.modify, l3ByDefault: false }
  - { type: nodes.add, count: 4, ssdCount: 2, ssdSizeGB: 400, driveSizeGB: 2000, poolName: render }
  - { type: settings.modify, l3ByDefault: true }
  - { type: nodes.add, model: A200, count: 4, ssdSizeGB: 400, poolName: archive }
  - { type: nodes.add, model: F710, count: 3, driveSizeGB: 61440, poolName: flash }
  - { type: nodes.add, model: P100, count: 1 }
  - { type: tier.create, name: hybrid, nodePools: [projects, render] }
  - { type: defaultPolicy.modify, target: projects }
  - {
      type: policy.create,
      name: Render,
      filter: [[{ type: path, value: /ifs/render }]],
      target: render,
    }
  - type: policy.create
    name: Media
    description: Large files that are read from end to end
    filter: [[{ type: path, value: /ifs/media }]]
    target: archive
    accessPattern: streaming
  - {
      type: policy.create,
      name: Scratch,
      filter: [[{ type: path, value: /ifs/scratch }]],
      target: flash,
    }
  - { type: dataset.create, path: /ifs/data/designs, sizeGB: 1024 }
  - { type: dataset.create, path: /ifs/data/build, sizeGB: 200, fileSizeKB: 64 }
  - { type: dataset.create, path: /ifs/render/textures, sizeGB: 1024 }
  - { type: dataset.create, path: /ifs/render/frames, sizeGB: 8192, fileSizeKB: 2048 }
  - { type: dataset.create, path: /ifs/media/library, sizeGB: 20480 }
  - { type: dataset.create, path: /ifs/scratch, sizeGB: 512 }
workloads:
  - target: /ifs/data/designs
    profile: randomReads
    iops: 2400
    workingSetGB: 300
    dailySwing: 0.2
    burstiness: 0.15
  - target: /ifs/data/build
    profile: build
    iops: 1200
    workingSetGB: 100
    dailySwing: 0.4
    queueDepth: 64
    burstiness: 0.35
  - target: /ifs/render/textures
    profile: randomReads
    iops: 2400
    workingSetGB: 400
    dailySwing: 0.2
    queueDepth: 64
    burstiness: 0.15
  - { target: /ifs/render/frames, profile: framePerFile, iops: 200, queueDepth: 4 }
  - { target: /ifs/media/library, profile: streamingMedia, iops: 150, queueDepth: 8 }
warmUp: 24h
