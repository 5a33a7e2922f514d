# Base R's answers for a table with the columns participant, group, x, y and rating: a line of numbers each.
ratings <- read.csv(commandArgs(TRUE)[1], stringsAsFactors = TRUE)
say <- function(name, values) cat(name, sprintf("%.17g", values), "\n")
cell <- with(ratings, tapply(rating, list(participant, x, y), mean))
group <- with(ratings, tapply(as.character(group), participant, unique))
by_x <- apply(cell, 1:2, mean)
pairs <- combn(ncol(by_x), 2)
differences <- by_x[, pairs[1, ]] - by_x[, pairs[2, ]]

held <- c()
for (g in sort(unique(group))) for (y in 1:2) for (k in 1:3)
  held <- c(held, t.test(cell[group == g, pairs[1, k], y], cell[group == g, pairs[2, k], y], paired = TRUE)$p.value)
for (method in c("hochberg", "holm", "bonferroni")) say(method, p.adjust(held, method))

own <- split(rowMeans(by_x), group)
welch <- t.test(own[[1]], own[[2]])
pooled <- t.test(own[[1]], own[[2]], var.equal = TRUE)$statistic
say("welch", c(welch$statistic, welch$parameter, welch$p.value, welch$conf.int, pooled * sqrt(sum(1 / lengths(own)))))
say("welchHeld", apply(cell, 3:2, function(scores) t.test(scores ~ group)$p.value))
say("wilcoxonHolm", p.adjust(apply(differences, 2, function(d) wilcox.test(d)$p.value), "holm"))
say("friedmanY", friedman.test(apply(cell, c(1, 3), mean))$p.value)

tost <- function(...) max(t.test(..., mu = -4, alternative = "greater")$p.value, t.test(..., mu = 4, alternative = "less")$p.value)
say("tost", c(apply(differences, 2, tost), tost(rowMeans(cell[, , 1] - cell[, , 2])), tost(own[[1]], own[[2]])))
say("ci90", t.test(differences[, 1], conf.level = 0.9)$conf.int)

needed <- function(delta, sd) ceiling(power.t.test(delta = delta, sd = sd, power = 0.9, type = "paired", strict = TRUE, tol = 1e-9)$n)
say("listeners", apply(differences, 2, function(d) needed(abs(mean(d)), sd(d))))
say("planned", apply(differences, 2, function(d) needed(2, sd(d))))

squares <- anova(lm(rating ~ interaction(x, y) + participant, ratings))[["Mean Sq"]]
k <- nrow(cell)
wide <- t(matrix(cell, k))
say("icc", (squares[1] - squares[3]) / (squares[1] + (k - 1) * squares[3] + k * (squares[2] - squares[3]) / 6))
say("alpha", k / (k - 1) * (1 - sum(apply(wide, 2, var)) / var(rowSums(wide))))
say("agreement", sapply(1:k, function(i) cor(wide[, i], rowMeans(wide[, -i]))))

# Every split of the pooled scores, and many resamples.
pool <- c(by_x[, 1], by_x[, 3])
splits <- combn(2 * k, k, function(i) sort.int(pool[i])[(k + 1) / 2] - sort.int(pool[-i])[(k + 1) / 2])
seen <- abs(median(by_x[, 1]) - median(by_x[, 3]))
say("permutation", c(mean(abs(splits) >= seen - 1e-9), mean(splits > seen + 1e-9)))
set.seed(1)
resamples <- matrix(sample(by_x[, 1], k * 2e5, TRUE), k)
say("bootstrap", quantile(colMeans(resamples), c(0.025, 0.975)))
