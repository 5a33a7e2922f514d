title: 'Demo: how early can a synthetic tail begin? (simulated studio)'
method: mushra
mushra: { anchors: [anchor35, anchor70, mono-room] }

factors:
  signal:
    drums: { generate: drums }
    bursts: { generate: noise-bursts }
  mixingTime: [20, 160]
  coherence: [true, false]

reference:
  signal: $signal
  dataset: &studio { simulate: { room: studio, yawStepDeg: 5 } }

condition:
  signal: $signal
  dataset:
    synthesize: { model: late, measured: *studio, mixingTimeMs: $mixingTime, coherence: $coherence }
