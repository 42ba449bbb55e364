name: unity-all-flash
title: All Flash Unity
description: A Unity 550F with one busy flash pool. With nothing slower to cache or tier, it has no FAST features.
system: unity
model: Unity 550F
start: 2026-01-05T08:00:00Z
drives:
  - { driveType: SAS Flash 4, driveSizeGB: 3840, count: 20 }
setup:
  - type: pool.create
    name: Flash
    tiers: [{ driveType: SAS Flash 4, driveSizeGB: 3840, count: 9, raid: RAID 5, width: 8+1 }]
  - { type: lun.create, name: orders-db, pool: Flash, sizeGB: 2048 }
workloads:
  - { target: orders-db, profile: oltp, iops: 20000, prefill: true }
warmUp: 1h
