# Repeats Auralab's analysis of ratings.csv with base R alone.
# Run with Rscript, it prints the results and writes them into the folder `output`, under the names that statistics.json uses.
# In an editor, make the export's folder the working directory first.

# The factors within and between listeners.
within <- character()
between <- character()
# Whom the report leaves out, and says why. Empty this to analyse everyone who rated every condition.
left_out <- character()
# What each condition is tested against: "zero", or the hidden "reference".
against <- character()
# The levels to keep, by factor, such as list(room = c("hall", "studio")). The other factors keep all.
kept_levels <- list()
# The bound of equivalence tests; the power for which to count listeners, and the true difference to plan for.
bound <- numeric()
power <- numeric()
planned <- numeric()
# The table to analyse, and which of several scales. To choose another: Rscript analysis.R NAME
source_file <- "ratings.csv"
chosen_scale <- character()
output <- "r-results"

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
if (length(script) == 1) setwd(dirname(gsub("~+~", " ", script, fixed = TRUE)))
if (!l10n_info()[["UTF-8"]]) invisible(suppressWarnings(Sys.setlocale("LC_CTYPE", "C.UTF-8")))

# Reading ------------------------------------------------------------------------------------------

# The export puts an apostrophe before text that a spreadsheet would run as a formula.
formula_start <- "'*(\\s*[-=+@\uff1d\uff0b\uff0d\uff20]|[\t\r])"
ratings <- read.csv(source_file, colClasses = "character", check.names = FALSE,
                    na.strings = character(), encoding = "UTF-8")
ratings[] <- lapply(ratings, sub, pattern = paste0("^'(?=", formula_start, ")"), replacement = "", perl = TRUE)
ratings$rating <- as.numeric(ratings$rating)
ratings <- ratings[!ratings$participant %in% left_out & !is.na(ratings$rating), ]
if (length(chosen_scale) > 0) {
  chosen_scale <- c(commandArgs(trailingOnly = TRUE), chosen_scale)[1]
  cat("Scale:", chosen_scale, "\n")
  ratings <- ratings[ratings$scale == chosen_scale, ]
}
for (name in names(kept_levels)) ratings <- ratings[ratings[[name]] %in% c("", kept_levels[[name]]), ]
if (nrow(ratings) == 0) stop("There are no ratings to analyse.", call. = FALSE)

levels_of <- function(x) sort(unique(x), method = "radix")
key_of <- function(table, columns) do.call(paste, c(list(character(nrow(table))), unname(table[columns]), sep = "\x1f"))

# One row of `cells`, and one column of `scores`, for each condition, hidden reference and anchor.
# A score is a listener's mean over the repetitions.
cells <- unique(ratings[c("role", within)])
cells <- cells[do.call(order, c(unname(cells), method = "radix")), , drop = FALSE]
cell <- factor(key_of(ratings, names(cells)), key_of(cells, names(cells)))
scores <- tapply(ratings$rating, list(ratings$participant, cell), mean)
is_condition <- cells$role == "condition"
complete <- complete.cases(scores[, is_condition, drop = FALSE])
if (sum(complete) >= 2) scores <- scores[complete, , drop = FALSE]
conditions <- scores[, is_condition, drop = FALSE]
design <- cells[is_condition, within, drop = FALSE]
groups <- ratings[match(rownames(scores), ratings$participant), between, drop = FALSE]

# Means and paired tests ---------------------------------------------------------------------------

# NA where R finds too few values, or no variance.
try_test <- function(test, part) tryCatch(unname(suppressWarnings(test)[[part]]), error = function(e) NA_real_)
stack_rows <- function(items, row_of) do.call(rbind, lapply(items, row_of))

describe <- function(x) {
  x <- x[!is.na(x)]
  margin <- if (length(x) > 1) qt(0.975, length(x) - 1) * sd(x) / sqrt(length(x)) else NA
  data.frame(n = length(x), mean = mean(x), sd = sd(x), ci95Low = mean(x) - margin, ci95High = mean(x) + margin,
             median = median(x), q1 = unname(quantile(x, 0.25)), q3 = unname(quantile(x, 0.75)),
             shapiroP = try_test(shapiro.test(x), "p.value"))
}

test_differences <- function(d) {
  # Means that differ only by rounding error count as ties.
  d <- round(d[!is.na(d)], 10)
  t <- if (length(unique(d)) > 1) try_test(t.test(d), "statistic") else NA
  data.frame(n = length(d), meanDiff = mean(d), sdDiff = sd(d), t = t, df = if (length(d) > 1) length(d) - 1 else NA,
             p = if (is.na(t)) NA else t.test(d)$p.value, cohenDz = t / sqrt(length(d)),
             wilcoxonP = try_test(wilcox.test(d), "p.value"))
}

test_groups <- function(x, y) {
  test <- tryCatch(t.test(x, y), error = function(e) list(statistic = NA, parameter = NA, p.value = NA))
  data.frame(meanDiff = mean(x, na.rm = TRUE) - mean(y, na.rm = TRUE), t = unname(test$statistic),
             df = unname(test$parameter), p = test$p.value, se = c(test$stderr, NA)[1])
}

# `test` on each pair of a named list.
test_pairs <- function(items, test = function(x, y) test_differences(x - y)) {
  if (length(items) > 1) stack_rows(combn(names(items), 2, simplify = FALSE), function(pair) {
    cbind(a = pair[1], b = pair[2], test(items[[pair[1]]], items[[pair[2]]]))
  })
}

adjusted <- function(tests) {
  cbind(tests, pBonferroni = p.adjust(tests$p, "bonferroni"), pHolm = p.adjust(tests$p, "holm"),
        pHochberg = p.adjust(tests$p, "hochberg"))
}

# Each listener's mean for each level of a factor, over the other factors.
by_level <- function(name) {
  sapply(levels_of(design[[name]]), simplify = FALSE, function(level) {
    rowMeans(conditions[, design[[name]] == level, drop = FALSE], na.rm = TRUE)
  })
}

results <- list(cells = cbind(cells, stack_rows(seq_len(nrow(cells)), function(i) describe(scores[, i]))))
results$descriptives <- stack_rows(within, function(name) {
  cbind(factor = name, level = names(by_level(name)), stack_rows(by_level(name), describe))
})
compared <- Filter(function(name) length(by_level(name)) > 1, within)
results$pairwise <- stack_rows(compared, function(name) adjusted(cbind(factor = name, test_pairs(by_level(name)))))

# The same pairs at each combination of the other factors, which `at` names.
in_order <- function(x, key) split(x, factor(key, levels_of(key)))
results$heldFixed <- stack_rows(compared, function(name) {
  slices <- in_order(seq_len(nrow(design)), key_of(design, setdiff(within, name)))
  panels <- in_order(seq_len(nrow(groups)), key_of(groups, between))
  if (length(slices) * length(panels) < 2) return(NULL)
  adjusted(stack_rows(panels, function(listeners) stack_rows(slices, function(columns) {
    at <- unlist(c(groups[listeners[1], , drop = FALSE], design[columns[1], setdiff(within, name), drop = FALSE]))
    tests <- test_pairs(setNames(lapply(columns, function(i) conditions[listeners, i]), design[columns, name]))
    if (!is.null(tests)) cbind(factor = name, at = paste(at, collapse = " / "), tests)
  })))
})

# Welch's tests, on each listener's mean over the conditions.
groupings <- Filter(function(name) length(unique(groups[[name]])) > 1, between)
results$groups <- stack_rows(groupings, function(name) {
  adjusted(cbind(factor = name, test_pairs(in_order(rowMeans(conditions, na.rm = TRUE), groups[[name]]), test_groups)))
})
results$friedman <- stack_rows(compared, function(name) {
  means <- round(do.call(cbind, by_level(name)), 10)
  data.frame(factor = name, chiSq = try_test(friedman.test(means), "statistic"), df = ncol(means) - 1,
             p = try_test(friedman.test(means), "p.value"))
})

if ("zero" %in% against) {
  tests <- stack_rows(seq_len(nrow(cells)), function(i) test_differences(scores[, i]))
  results$againstZero <- cbind(cells, adjusted(tests))
}
if ("reference" %in% against) {
  references <- which(cells$role == "reference")
  trial <- key_of(cells, Filter(function(name) any(cells[references, name] != ""), within))
  others <- which(cells$role != "reference")
  tests <- stack_rows(others, function(i) {
    test_differences(scores[, i] - scores[, references[match(trial[i], trial[references])]])
  })
  results$againstReference <- cbind(cells[others, , drop = FALSE], adjusted(tests))
}

# Equivalence and power ----------------------------------------------------------------------------

name_pairs <- function(tests) paste0(tests$factor, ": ", tests$a, " minus ", tests$b, recycle0 = TRUE)
paired_columns <- c("n", "meanDiff", "sdDiff", "df", "p")
own <- rbind(results$againstZero, results$againstReference)
paired <- rbind(
  stack_rows(which(own$role == "condition"), function(i) {
    name <- if (length(within) > 0) paste(within, unlist(own[i, within]), collapse = ", ") else "the condition"
    # The factors' columns go first, since one may bear the name of a statistic.
    cbind(comparison = paste(name, "minus hidden reference"), own[i, -seq_along(cells)][paired_columns])
  }),
  if (length(compared) > 0) cbind(comparison = name_pairs(results$pairwise), results$pairwise[paired_columns]))

# Schuirmann's two one-sided tests; the weaker one decides.
if (length(bound) > 0) {
  all <- rbind(
    if (!is.null(paired)) with(paired, data.frame(comparison, meanDiff, df, p, se = sdDiff / sqrt(n))),
    if (length(groupings) > 0) cbind(comparison = name_pairs(results$groups), results$groups[c("meanDiff", "df", "p", "se")]))
  if (!is.null(all)) results$equivalence <- adjusted(with(all, {
    t <- ifelse(is.na(p), NA, (bound - abs(meanDiff)) / se)
    data.frame(comparison, meanDiff, t, p = pt(t, df, lower.tail = FALSE))
  }))
}
if (length(power) > 0) results$power <- stack_rows(seq_len(NROW(paired)), function(i) with(paired[i, ], {
  reaches <- power.t.test(2:10000, c(planned, meanDiff)[1], if (is.na(p)) 1 else sdDiff, type = "paired", strict = TRUE)$power >= power
  data.frame(comparison, listeners = if (is.na(p)) NA else which(reaches)[1] + 1)
}))

# Repeated-measures ANOVA, with type III sums of squares -------------------------------------------

subsets <- function(x) Reduce(function(sofar, item) c(sofar, lapply(sofar, c, item)), x, list(character()))

# Orthonormal contrasts of the conditions for the factors of `term`, averaged over the other factors.
contrasts_for <- function(term) {
  Reduce(kronecker, init = matrix(1), lapply(within, function(name) {
    count <- length(unique(design[[name]]))
    basis <- if (name %in% term) contr.helmert(count) else matrix(1, count)
    sweep(basis, 2, sqrt(colSums(basis^2)), "/")
  }))
}

between_terms <- subsets(groupings)
# The model's columns for each term between listeners, in sum coding.
predictors <- lapply(between_terms, function(term) {
  Reduce(init = matrix(1, nrow(scores)), x = term, function(sofar, name) {
    group <- factor(groups[[name]])
    codes <- contr.sum(nlevels(group))[as.integer(group), , drop = FALSE]
    do.call(cbind, lapply(seq_len(ncol(codes)), function(i) sofar * codes[, i]))
  })
})
model <- do.call(cbind, predictors)
v <- nrow(model) - ncol(model)
residuals_of <- function(x, y) if (is.null(x)) y else qr.resid(qr(x), y)

effects_of <- function(term) {
  contrasts <- contrasts_for(term)
  q <- ncol(contrasts)
  y <- conditions %*% contrasts
  error <- crossprod(residuals_of(model, y))
  ss_error <- sum(diag(error))
  testable <- ss_error > 1e-24 * sum(conditions^2)
  # Greenhouse and Geisser (1959); Huynh and Feldt (1976) with Lecoutre's (1991) correction.
  gg <- if (testable && length(term) > 0) ss_error^2 / (q * sum(error^2)) else NA
  hf <- if (q == 1) gg else if (v == 1) NA else min(1, ((v + 1) * q * gg - 2) / (q * max(0, v - q * gg)))
  mauchly <- if (testable && q > 1 && qr(error)$rank == q) mauchly.test(lm(conditions ~ model - 1), T = t(contrasts))
  stack_rows(seq_along(between_terms), function(i) {
    ss <- max(0, sum(residuals_of(do.call(cbind, predictors[-i]), y)^2) - ss_error)
    df1 <- q * ncol(predictors[[i]])
    f <- if (testable) ss / df1 / (ss_error / (q * v)) else NA
    p <- function(epsilon) pf(f, epsilon * df1, epsilon * q * v, lower.tail = FALSE)
    data.frame(effect = paste(c(between_terms[[i]], term), collapse = ":"), ss = ss, ssError = ss_error,
               df1 = df1, df2 = q * v, F = f, p = p(1), epsilonGG = gg, pGG = p(gg), epsilonHF = hf, pHF = p(hf),
               mauchlyW = unname(c(mauchly$statistic, NA)[1]), mauchlyP = c(mauchly$p.value, NA)[1])
  })
}

is_full <- nrow(design) == prod(lengths(lapply(design, unique))) && !anyNA(conditions)
if (is_full && v > 0 && qr(model)$rank == ncol(model) && length(c(compared, groupings)) > 0) {
  effects <- stack_rows(subsets(compared), effects_of)
  all_errors <- sum(effects$ssError) / length(between_terms)
  effects$partialEta2 <- effects$ss / (effects$ss + effects$ssError)
  effects$generalizedEta2 <- effects$ss / (effects$ss + all_errors)
  results$anova <- effects[effects$effect != "", ]
} else {
  cat("There is no ANOVA: it needs a factor, every combination of levels, and more listeners than groups.\n")
}

# Writing ------------------------------------------------------------------------------------------

guarded <- function(x) {
  if (is.numeric(x)) return(replace(x, is.nan(x), NA))
  risky <- grepl(paste0("^", formula_start), x, perl = TRUE) & !grepl("^-[0-9]*\\.?[0-9]+$", x)
  ifelse(risky, paste0("'", x), x)
}

dir.create(output, showWarnings = FALSE)
cat("Listeners analysed:", nrow(scores), "\n")
for (name in names(results)) {
  table <- results[[name]]
  cat("\n", name, "\n", sep = "")
  print(table, digits = 4, row.names = FALSE)
  table[] <- lapply(table, guarded)
  write.csv(table, file.path(output, paste0(name, ".csv")), row.names = FALSE, na = "", fileEncoding = "UTF-8")
}
