# CaSSIS, the Trace Gas Orbiter's camera, from its Flight Operations User Manual (EXM-CA-UMA-UBE-10001, issue 0.4).
# Not checked on flight data. The manual gives no calibration, so measurements stay in counts.
extends:
  - common/tgo-clock
  - cassis/housekeeping
  - cassis/science
  - cassis/telecommands
