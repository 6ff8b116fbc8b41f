library(testthat)
library(idmr)

test_check("idmr")
