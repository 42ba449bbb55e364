name: exercise-fixture
system: vsp
model: VSP 5100
sampling: 4096
exercise:
  steps:
    - title: Create a CLPR
      text: Create `db`.
      hints: [Look under Cache Partitions.]
      checks: [{ view: clprs, where: { name: db, sizeBytes: { atLeast: 1 } }, otherwise: There is none. }]
      explanation: It comes out of CLPR 0.
      solution: [{ type: clpr.create, name: db, sizeGB: 64 }]
    - title: Serve some reads
      text: Run a workload.
      checks: [{ metric: readIops, last: 1m, is: { atLeast: 1 }, otherwise: Nothing is read. }]
      explanation: An LDEV needs a parity group.
      solution:
        - { type: parityGroup.create, layout: 2D+2D, driveType: SLB5F-M960SS }
        - { type: ldev.create, parityGroup: 1-1, sizeGB: 10, label: a }
        - { type: workload.start, target: a, profile: oltp }
        - advance: 1m
