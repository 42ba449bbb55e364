name: unity-demo
title: Busy Unity
description: >-
  A Unity 500 serving about 20,000 IOPS from a three-tier pool and an HDD pool, with a warm FAST
  Cache, spare drives of each type and a day of history.
system: unity
model: Unity 500
start: 2026-01-04T09:00:00Z
options:
  systemName: unity-demo
drives:
  - { driveType: SAS Flash 2, driveSizeGB: 400, count: 20 }
  - { driveType: SAS, driveSizeGB: 600, count: 21 }
  - { driveType: SAS, driveSizeGB: 1200, count: 36 }
  - { driveType: NL-SAS, driveSizeGB: 2000, count: 17 }

setup:
  - type: pool.create
    name: Production
    description: Databases, desktops and files on three tiers
    tiers:
      - { driveType: SAS Flash 2, driveSizeGB: 400, count: 5, raid: RAID 5, width: 4+1 }
      - { driveType: SAS, driveSizeGB: 600, count: 15, raid: RAID 5, width: 4+1 }
      - { driveType: NL-SAS, driveSizeGB: 2000, count: 8, raid: RAID 6, width: 6+2 }
  - type: pool.create
    name: General
    description: Spinning drives only, behind FAST Cache
    tiers:
      - { driveType: SAS, driveSizeGB: 1200, count: 25, raid: RAID 5, width: 4+1 }
  - { type: fastCache.create, driveType: SAS Flash 2, driveSizeGB: 400, count: 4 }

  - { type: host.create, name: db-01, osType: Linux }
  - { type: host.create, name: app-01, osType: Windows Server }
  - { type: host.create, name: esx-01, osType: VMware ESXi }

  - type: lun.create
    name: orders-db
    pool: Production
    sizeGB: 500
    thin: false
    tieringPolicy: highest
    hosts: [db-01]
  - { type: lun.create, name: erp-db, pool: Production, sizeGB: 3072, hosts: [db-01] }
  - { type: lun.create, name: reports, pool: Production, sizeGB: 2048, tieringPolicy: auto }
  - { type: lun.create, name: archive, pool: Production, sizeGB: 6144, tieringPolicy: lowest }
  - { type: lun.create, name: mail, pool: General, sizeGB: 2048, hosts: [app-01] }
  - { type: lun.create, name: web-content, pool: General, sizeGB: 4096, hosts: [app-01] }
  - { type: consistencyGroup.create, name: databases, luns: [orders-db, erp-db] }
  - { type: datastore.create, name: desktops, pool: Production, sizeGB: 2048, hosts: [esx-01] }
  - { type: nasServer.create, name: nas-01, pool: Production }
  - { type: fileSystem.create, name: home-dirs, nasServer: nas-01, pool: Production, sizeGB: 3072 }

  - { type: storage.fill, target: desktops, sizeGB: 1200 }
  - { type: storage.fill, target: erp-db, sizeGB: 2400 }
  - { type: storage.fill, target: home-dirs, sizeGB: 2200 }
  - { type: storage.fill, target: reports, sizeGB: 1000 }
  - { type: storage.fill, target: archive, sizeGB: 4200 }
  - { type: storage.fill, target: mail, sizeGB: 1600 }
  - { type: storage.fill, target: web-content, sizeGB: 2600 }

  - type: workload.start
    target: orders-db
    profile: oltp
    iops: 8000
    skew: 1.2
    dailySwing: 0.2
    queueDepth: 64
    burstiness: 0.08
  - type: workload.start
    target: desktops
    profile: vdi
    iops: 4000
    workingSetGB: 600
    dailySwing: 0.4
    peakHour: 12
    queueDepth: 128
    burstiness: 0.12
  - type: workload.start
    target: erp-db
    profile: oltp
    iops: 2500
    workingSetGB: 1200
    skew: 1.4
    dailySwing: 0.3
    driftPerDay: 0.02
    queueDepth: 64
    burstiness: 0.08
  - type: workload.start
    target: home-dirs
    profile: fileServer
    iops: 500
    workingSetGB: 1600
    skew: 1.3
    dailySwing: 0.5
    burstiness: 0.3
  - type: workload.start
    target: reports
    profile: uniform
    iops: 60
    workingSetGB: 400
    queueDepth: 4
    burstiness: 0.4
  - type: workload.start
    target: archive
    profile: backup
    iops: 100
    workingSetGB: 4200
    dailySwing: 1
    peakHour: 3
    queueDepth: 8
  - type: workload.start
    target: mail
    profile: oltp
    iops: 3000
    workingSetGB: 600
    skew: 1.3
    dailySwing: 0.3
    peakHour: 13
    queueDepth: 64
    burstiness: 0.2
  - type: workload.start
    target: web-content
    profile: oltp
    iops: 1500
    readShare: 0.95
    ioSizeKB: 16
    skew: 1.2
    workingSetGB: 800
    driftPerDay: 0.02
    burstiness: 0.2

  - advance: 21h
  - { type: snapshot.create, source: web-content, name: before-release }
  - advance: 3h
