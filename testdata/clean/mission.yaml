# Invented for the simulation: the real mounting is not public.
extends: 'earthcare'
star_trackers:
  1: {to_body: [0.875426098065593, 0.109381654946615, 0.23456971600980447, 0.40821789367673483]}
  2: {to_body: [0.875426098065593, -0.109381654946615, -0.23456971600980447, 0.40821789367673483]}
instruments:
  atlid: {boresight: [-0.052335956242943835, 0.0, 0.9986295347545738], assumed: false}
  msi: {boresight: [0.0, 0.0, 1.0], assumed: false}
  bbr: {boresight: [0.0, 0.0, 1.0], assumed: false}
  cpr: {boresight: [0.0, 0.0, 1.0], assumed: false}
