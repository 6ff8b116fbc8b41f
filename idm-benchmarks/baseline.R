# Prints the milliseconds that survreg takes for one resample of colon: three Weibull hazards in each of three arms.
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
cat(median(replicate(7, system.time(suppressWarnings(for (i in 1:50) resample()))[["elapsed"]])) / 50 * 1000)
