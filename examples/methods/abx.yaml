title: 'ABX: can a synthetic tail be told from the original? (simulated studio)'
method: abx
repetitions: 12

factors:
  mixingTime: [160, 320, 640]

reference:
  signal: &drums { generate: drums }
  dataset: &studio { simulate: { room: studio, yawStepDeg: 10 } }

condition:
  signal: *drums
  dataset: { synthesize: { model: late, measured: *studio, mixingTimeMs: $mixingTime } }
