name: ontap-demo
title: Busy ONTAP
description: A FAS2750 HA pair with a day of history. The HDDs of aggr1 are I/O-bound and want a cache, aggr2 streams and does not, and aggr3 is a warm Flash Pool.
system: ontap
model: FAS2750
start: 2026-01-04T08:59:00Z
drives:
  - { driveType: SAS, driveSizeGB: 1200, count: 24, node: cluster1-01, at: 1.0.0 }
  - { driveType: FSAS, driveSizeGB: 4000, count: 12, node: cluster1-01, at: 1.1.0 }
  - { driveType: SAS, driveSizeGB: 1200, count: 24, node: cluster1-02, at: 1.2.0 }
  - { driveType: SSD, driveSizeGB: 400, count: 12, node: cluster1-01, at: 2.0.0 }
  - { driveType: SSD, driveSizeGB: 200, count: 8, node: cluster1-02, at: 2.0.12 }
setup:
  - { type: svm.create, name: svm1 }
  - { type: aggregate.create, name: aggr1, node: cluster1-01, driveType: SAS, count: 16 }
  - { type: aggregate.create, name: aggr2, node: cluster1-01, driveType: FSAS, count: 10 }
  - { type: aggregate.create, name: aggr3, node: cluster1-02, count: 12 }
  - { type: aggregate.create, name: aggr4, node: cluster1-02, count: 5 }
  - { type: storagePool.create, name: shared1, disks: [2.0.12, 2.0.13, 2.0.14, 2.0.15, 2.0.16] }
  - until: idle
  - type: aggregate.addCache
    aggregate: aggr3
    enableHybrid: true
    storagePool: shared1
    allocationUnits: 2
    raidType: raid4
  - { type: volume.create, name: vol1, aggregate: aggr1, sizeGB: 2048, comment: Orders database }
  - { type: volume.create, name: vol2, aggregate: aggr1, sizeGB: 1024, comment: Mailboxes }
  - { type: volume.create, name: media, aggregate: aggr2, sizeGB: 8192, comment: Video archive }
  - { type: volume.create, name: desktops, aggregate: aggr3, sizeGB: 1024, retention: high }
  - { type: volume.create, name: home, aggregate: aggr3, sizeGB: 2048, cachingPolicy: random_read }
  - type: volume.create
    name: legacy
    aggregate: aggr4
    sizeGB: 200
    comment: From an old release, so it cannot be write-cached
    writeCacheEligible: false
  - { type: awa.start, aggregate: aggr3 }
  - until: 2026-01-04T09:00:00Z
workloads:
  - target: vol1
    profile: oltp
    iops: 3100
    workingSetGB: 600
    dailySwing: 0.15
    queueDepth: 64
    burstiness: 0.1
  - target: vol2
    profile: oltp
    iops: 1000
    workingSetGB: 200
    readShare: 0.6
    dailySwing: 0.3
    burstiness: 0.15
  - target: media
    profile: backup
    iops: 900
    workingSetGB: 6000
    queueDepth: 32
  - target: desktops
    profile: vdi
    iops: 3500
    workingSetGB: 300
    dailySwing: 0.4
    queueDepth: 128
    burstiness: 0.25
  - target: home
    profile: fileServer
    iops: 600
    workingSetGB: 300
    dailySwing: 0.4
    burstiness: 0.3
warmUp: 24h
