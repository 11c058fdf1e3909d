-- The languages that the plugin serves. No other file names one.

---@class asciilaser.Language
---@field extension string Without the dot, in lower case.
---@field tab_width integer The distance between tab stops; 1 where a tab is one cell.
---@field first_line? string Take a file only if its first line holds this word, in any case.
---@field comment? string The 'commentstring'.

---Each key is both a filetype and the server's language id.
---@type table<string, asciilaser.Language>
return {
  asciilaser = { extension = 'al', tab_width = 4, comment = '[ %s ]' },
  asciidots = { extension = 'dots', tab_width = 1, comment = '`` %s' },
  laser = { extension = 'lsr', tab_width = 1 },
  laserlang = { extension = 'll', tab_width = 1, first_line = 'laserLANG', comment = '# %s' },
}
