# Prints the seconds that survreg needs for 1000 resamples of colon, from 100 of them: three Weibull hazards in each of three arms.
# It takes no left truncation, so 1->2 is on the reset clock. No measure is computed.
library(survival)
arms <- split(read.csv("examples/colon.csv"), ~arm)

resample <- function() {
  for (arm in arms) {
    d <- arm[sample.int(nrow(arm), replace = TRUE), ]
    direct <- d$os_event == 1 & d$pfs == d$os
    progressed <- d$pfs_event == 1 & !direct
    late <- progressed & d$os > d$pfs
    survreg(Surv(d$pfs, progressed) ~ 1)
    survreg(Surv(d$pfs, direct) ~ 1)
    survreg(Surv((d$os - d$pfs)[late], d$os_event[late]) ~ 1)
  }
}

set.seed(1)
invisible(suppressWarnings(replicate(5, resample())))
cat(10 * system.time(suppressWarnings(replicate(100, resample())))[["elapsed"]])
