name: vnx2-demo
title: Busy VNX2
description: >-
  A VNX5600 serving about 10,000 IOPS from a three-tier pool, an HDD pool and Classic LUNs, with a
  warm FAST Cache, spare disks of each type and a day of history.
system: vnx2
model: VNX5600
start: 2026-01-04T09:00:00Z
options:
  systemName: vnx2-demo
drives:
  - { driveType: SAS, driveSizeGB: 900, count: 4, at: 0_0_0 }
  - { driveType: SAS Flash, driveSizeGB: 200, count: 11, at: 0_0_4 }
  - { driveType: SAS Flash VP, driveSizeGB: 200, count: 6, at: 0_0_15 }
  - { driveType: SAS, driveSizeGB: 600, rpm: 15000, count: 30, at: 0_1_0 }
  - { driveType: SAS, driveSizeGB: 900, count: 30, at: 1_0_0 }
  - { driveType: NL-SAS, driveSizeGB: 2000, count: 15, at: 1_2_0 }

setup:
  - type: pool.create
    name: Production
    description: Databases and desktops on three tiers
    tiers:
      - { driveType: SAS Flash VP, driveSizeGB: 200, count: 5 }
      - { driveType: SAS, driveSizeGB: 600, count: 15 }
      - { driveType: NL-SAS, driveSizeGB: 2000, count: 8 }
  - type: pool.create
    name: General
    description: Spinning disks only, behind FAST Cache
    tiers:
      - { driveType: SAS, driveSizeGB: 900, count: 20 }
  - { type: raidGroup.create, raid: RAID 1/0, driveType: SAS, driveSizeGB: 600, count: 8 }
  - { type: raidGroup.create, raid: RAID 5, driveType: SAS, driveSizeGB: 900, count: 5 }
  - { type: fastCache.create, driveType: SAS Flash, driveSizeGB: 200, count: 6 }

  - { type: lun.create, name: erp-db, pool: Production, sizeGB: 2048 }
  - { type: lun.create, name: desktops, pool: Production, sizeGB: 1536, tieringPolicy: auto }
  - { type: lun.create, name: archive, pool: Production, sizeGB: 5120, tieringPolicy: lowest }
  - { type: lun.create, name: mail, pool: General, sizeGB: 1536, thin: false }
  - { type: lun.create, name: web-content, pool: General, sizeGB: 3072 }
  - { type: lun.bind, number: 10, name: orders-db, raidGroup: RAID Group 0, sizeGB: 500 }
  - type: lun.bind
    number: 11
    name: orders-log
    raidGroup: RAID Group 1
    sizeGB: 100
    useFastCache: false
  - { type: lun.bind, number: 20, name: mirror-log, raidGroup: RAID Group 1, sizeGB: 1 }
  - { type: lun.modify, lun: mirror-log, privateUse: writeIntentLog }

  - { type: storage.fill, target: erp-db, sizeGB: 1600 }
  - { type: storage.fill, target: desktops, sizeGB: 900 }
  - { type: storage.fill, target: archive, sizeGB: 3600 }
  - { type: storage.fill, target: web-content, sizeGB: 1800 }

workloads:
  - target: orders-db
    profile: oltp
    iops: 3000
    workingSetGB: 200
    skew: 1.3
    dailySwing: 0.2
    queueDepth: 64
    burstiness: 0.1
  - target: orders-log
    profile: backup
    iops: 300
    readShare: 0
    ioSizeKB: 8
    queueDepth: 1
    burstiness: 0.1
  - target: erp-db
    profile: oltp
    iops: 2000
    workingSetGB: 900
    skew: 1.4
    dailySwing: 0.3
    driftPerDay: 0.02
    burstiness: 0.15
  - target: desktops
    profile: vdi
    iops: 1800
    workingSetGB: 400
    dailySwing: 0.4
    peakHour: 12
    queueDepth: 64
    burstiness: 0.2
  - target: archive
    profile: backup
    iops: 80
    workingSetGB: 3600
    dailySwing: 1
    peakHour: 3
    queueDepth: 8
  - target: mail
    profile: oltp
    iops: 2000
    workingSetGB: 400
    skew: 1.3
    dailySwing: 0.3
    burstiness: 0.15
  - target: web-content
    profile: oltp
    iops: 1000
    readShare: 0.95
    ioSizeKB: 16
    skew: 1.2
    workingSetGB: 500
    driftPerDay: 0.02
    burstiness: 0.2

warmUp: 24h
