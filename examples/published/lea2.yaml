# A synthetic tail from an early and a late mixing time, in two rooms.
# Stade (2018), on simulated rooms. For your own, replace each `simulate` by a file's path.
title: 'LEA2: synthetic late reverberation (simulated rooms)'
method: abchr
abchr: { form: similarity }
repetitions: 10

factors:
  source: [directional, omnidirectional]
  room:
    studio:
      brirs: { simulate: { room: studio, source: $source, yawStepDeg: 10 } }
      timesMs: { early: 20, late: 160 }
    hall:
      brirs: { simulate: { room: hall, source: $source, yawStepDeg: 10 } }
      timesMs: { early: 40, late: 320 }
  mixing: [early, late]

reference: { signal: { generate: drums }, dataset: $room.brirs }
condition:
  signal: { generate: drums }
  dataset:
    synthesize:
      { model: late, measured: $room.brirs, diffuse: published, mixingTimeMs: $room.timesMs.$mixing }
