name: unity-unlicensed
title: Unity out of the box
description: A Unity 300 with no license, on OE 4.0, that asks for a login. Its SAS Flash 3 drives need an upgrade to join a hybrid pool.
system: unity
model: Unity 300
login: true
options:
  licensed: false
  oeVersion: '4.0'
drives:
  - { driveType: SAS Flash 2, driveSizeGB: 200, count: 5 }
  - { driveType: SAS Flash 3, driveSizeGB: 800, count: 6 }
  - { driveType: SAS, driveSizeGB: 1200, count: 14 }
