name: vsp-demo
title: Busy VSP 5000
description: >-
  A VSP 5500 with eight controllers and half a day of history. Its LDEVs cover every class of I/O,
  from a database that hits in cache to a scan that goes round it through DXBF.
system: vsp
model: VSP 5500-4N
# Its cache is so large that half the usual sample still tracks 15,000 segments.
sampling: 2048
start: 2026-01-04T21:00:00Z
setup:
  - { type: parityGroup.create, layout: 6D+2P, driveType: SLB5G-M7R6SS, cbxPair: 0 }
  - { type: parityGroup.create, layout: 7D+1P, driveType: SLB5G-M7R6SS, cbxPair: 1 }
  - { type: parityGroup.create, layout: 14D+2P, driveType: DKS5K-J2R4SS, cbxPair: 1 }
  - { type: clpr.create, name: batch, sizeGB: 128 }
  - { type: parityGroup.assign, parityGroup: 2-2, clpr: batch }
  - { type: ldev.create, parityGroup: 1-1, sizeGB: 1024, label: orders, owner: CTL01 }
  - { type: ldev.create, parityGroup: 1-1, sizeGB: 1024, label: desktops, owner: CTL02 }
  - { type: ldev.create, parityGroup: 1-1, sizeGB: 8192, label: analytics, owner: CTL11 }
  - { type: ldev.create, parityGroup: 2-1, sizeGB: 4096, label: mail, owner: CTL21 }
  - { type: ldev.create, parityGroup: 2-1, sizeGB: 2048, label: redo, owner: CTL12 }
  - { type: ldev.create, parityGroup: 2-2, sizeGB: 8192, label: media, owner: CTL22 }
  - { type: ldev.create, parityGroup: 2-2, sizeGB: 8192, label: backup, owner: CTL11 }
workloads:
  - target: orders
    profile: oltp
    iops: 6000
    workingSetGB: 200
    dailySwing: 0.3
    queueDepth: 128
    burstiness: 0.15
  - target: desktops
    profile: vdi
    iops: 4000
    workingSetGB: 300
    dailySwing: 0.4
    queueDepth: 128
    burstiness: 0.25
  - { target: analytics, profile: uniform, iops: 3000, readShare: 1, burstiness: 0.3 }
  - target: mail
    profile: uniform
    iops: 3000
    readShare: 0.9
    skew: 0.6
    workingSetGB: 2500
    burstiness: 0.2
  - target: redo
    profile: backup
    iops: 400
    readShare: 0
    ioSizeKB: 64
    queueDepth: 1
    burstiness: 0.15
  - { target: media, profile: backup, iops: 200, queueDepth: 8 }
  - { target: backup, profile: backup, iops: 200, queueDepth: 8 }
warmUp: 12h
