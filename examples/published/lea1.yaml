# Which description of a synthetic tail is good enough?
# Stade (2018), on simulated rooms. For your own, replace each `simulate` by a file's path.
title: 'LEA1: synthetic late reverberation (simulated rooms)'
method: abchr
abchr: { form: similarity }
repetitions: 10

factors:
  mixingTime: [20, 160, 320]
  bands: [8, 32]
  coherence: [true, false]

reference:
  signal: { generate: drums }
  dataset: &hall { simulate: { room: hall, yawStepDeg: 10 } }
condition:
  signal: { generate: drums }
  dataset:
    synthesize:
      model: late
      measured: *hall
      diffuse: published
      mixingTimeMs: $mixingTime
      bands: $bands
      coherence: $coherence
