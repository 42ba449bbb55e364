name: vnx2-empty
title: Empty VNX2
description: A VNX5400 with its enablers, free flash and SAS disks, and no pools or RAID groups.
system: vnx2
model: VNX5400
start: 2026-01-05T09:00:00Z
drives:
  - { driveType: SAS, driveSizeGB: 900, count: 4, at: 0_0_0 }
  - { driveType: SAS Flash, driveSizeGB: 200, count: 12, at: 1_0_0 }
  - { driveType: SAS, driveSizeGB: 600, rpm: 10000, count: 15, at: 2_0_0 }
