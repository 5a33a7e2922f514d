title: 'Attributes: how does a synthetic tail differ? (simulated studio)'
method: attributes
attributes:
  scales:
    - { name: difference, label: Overall difference, low: none, high: very large, range: [0, 3] }
    - { name: colour, label: Tone colour, low: darker, high: brighter }
    - name: envelopment
      label: Envelopment
      description: How much the reverberation seems to come from all around you.
      low: less
      high: more
    - { name: distance, label: Distance, low: closer, high: farther }

factors:
  mixingTime: [20, 320]
  coherence: [true, false]

reference:
  signal: &drums { generate: drums }
  dataset: &studio { simulate: { room: studio, yawStepDeg: 10 } }

condition:
  signal: *drums
  dataset:
    synthesize: { model: late, measured: *studio, mixingTimeMs: $mixingTime, coherence: $coherence }
