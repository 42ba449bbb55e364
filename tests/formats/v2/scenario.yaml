name: fixture
title: VNX2 fixture
system: vnx2
model: VNX5200
sampling: 4096
options: { systemName: fixture, enablers: [FASTCache, FAST], oeVersion: 05.33.009.5.155 }
drives:
  - { driveType: SAS Flash, driveSizeGB: 100, count: 3, at: 1_0_0 }
  - { driveType: SAS, driveSizeGB: 300, count: 9, at: 2_0_0 }
setup:
  - { type: fastCache.create, disks: [1_0_0, 1_0_1] }
  - { type: raidGroup.create, number: 4, raid: RAID 5, driveType: SAS, driveSizeGB: 300, count: 5 }
  - { type: lun.bind, raidGroup: RAID Group 4, name: db, sizeGB: 50, useWriteCache: false }
  - { type: pool.create, name: Main, tiers: [{ disks: [2_0_5, 2_0_6, 2_0_7] }] }
  - { type: lun.create, pool: Main, name: pinned, sizeGB: 10, tieringPolicy: noMovement }
workloads:
  - { target: db, profile: oltp, iops: 400 }
warmUp: 30m
