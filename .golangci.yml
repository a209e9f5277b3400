version: "2"
linters:
  default: standard
  enable: [errorlint, misspell, revive, unconvert, unparam, wastedassign]
  exclusions:
    presets: [std-error-handling]
  settings:
    misspell:
      locale: UK
      mode: restricted
      ignore-rules: [maximize, color, center]
