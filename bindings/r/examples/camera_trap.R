# Gives each camera-trap record its event: the row number of the record that began it.

library(data.table)
library(linedispersion)

records <- fread(text = "site,species,time
ridge,deer,2024-05-01T06:00:00Z
creek,deer,2024-05-01T06:05:00Z
ridge,fox,2024-05-01T06:10:00Z
ridge,deer,2024-05-01T06:20:00Z
ridge,deer,2024-05-01T06:40:00Z
ridge,deer,2024-05-01T07:30:00Z")

gap <- as.difftime(30, units = "mins")
records[, event := dispersion_assign(time, gap, groups = list(site, species))]
records[, visit := dispersion_assign(time, gap, groups = list(site, species), keep = "after_pause")]
print(records, class = FALSE)
#>     site species                time event visit
#> 1: ridge    deer 2024-05-01 06:00:00     1     1
#> 2: creek    deer 2024-05-01 06:05:00     2     2
#> 3: ridge     fox 2024-05-01 06:10:00     3     3
#> 4: ridge    deer 2024-05-01 06:20:00     1     1
#> 5: ridge    deer 2024-05-01 06:40:00     5     1
#> 6: ridge    deer 2024-05-01 07:30:00     6     6
