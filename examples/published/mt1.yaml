# How early can one static tail serve every head orientation?
# Stade (2018), on simulated rooms. For your own, replace each `simulate` by a file's path.
title: 'MT1: mixing time (simulated rooms)'
method: mushra
mushra: { anchors: [mono-room] }

factors:
  source: [directional, omnidirectional]
  room:
    studio:
      brirs: { simulate: { room: studio, source: $source, yawStepDeg: 10 } }
      timesMs: { t1: 5, t2: 10, t3: 20, t4: 40, t5: 80, t6: 160 }
    hall:
      brirs: { simulate: { room: hall, source: $source, yawStepDeg: 10 } }
      timesMs: { t1: 10, t2: 20, t3: 40, t4: 80, t5: 160, t6: 320 }
  mixing: [t1, t2, t3, t4, t5, t6]

reference: { signal: { generate: drums }, dataset: $room.brirs }
condition:
  signal: { generate: drums }
  dataset:
    synthesize: { model: static, measured: $room.brirs, mixingTimeMs: $room.timesMs.$mixing }
