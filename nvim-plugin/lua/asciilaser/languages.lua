-- The languages that the plugin serves. No other file names one.

---@class asciilaser.Language
---@field extensions string[] Without the dot, in lower case.
---@field tab_width integer The distance between tab stops; 1 where a tab is one cell.
---@field first_line? string Take a file only if its first line holds this word, in any case.
---@field comment? string The 'commentstring'.

---Each key is both a filetype and the server's language id.
---@type table<string, asciilaser.Language>
return {
  asciilaser = { extensions = { 'al' }, tab_width = 4, comment = '[ %s ]' },
  asciidots = { extensions = { 'dots', 'asciidots' }, tab_width = 1, comment = '`` %s' },
  laser = { extensions = { 'lsr' }, tab_width = 1 },
  laserlang = { extensions = { 'll' }, tab_width = 1, first_line = 'laserLANG', comment = '# %s' },
}
