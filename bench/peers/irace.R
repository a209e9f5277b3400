# Runs irace on the job that with_irace.py wrote, and asks that for each cost through two named pipes.
job <- dget(commandArgs(TRUE)[1])
asks <- file(job$asks, "w", raw = TRUE)
answers <- file(job$answers, "r", raw = TRUE)
suppressMessages(library(irace))

words <- function(config) {
  config <- config[!startsWith(names(config), ".")]
  config <- config[!is.na(config)]
  paste0(names(config), "=", vapply(config, format, "", scientific = FALSE, digits = 10))
}
say <- function(...) {
  cat(..., "\n", file = asks)
  flush(asks)
}
runner <- function(experiment, scenario) {
  say(experiment$instance, experiment$seed, words(as.list(experiment$configuration)))
  list(cost = as.numeric(readLines(answers, 1)))
}

parameters <- readParameters(text = job$space)
best <- irace(scenario = list(
  targetRunner = runner, parameters = parameters, instances = job$instances, maxExperiments = job$runs,
  initConfigurations = readConfigurationsFile(text = job$default, parameters = parameters),
  seed = job$seed, deterministic = job$deterministic, firstTest = job$firstTest, mu = job$firstTest,
  logFile = "", quiet = TRUE
))
say("best", 0, words(as.list(best[1, ])))
