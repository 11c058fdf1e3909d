-- A plugin manager puts the repository's root on the runtime path. The plugin is one folder in.
local this_file = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p')
local folder = vim.fn.fnamemodify(this_file, ':h:h') .. '/nvim-plugin'

vim.opt.runtimepath:prepend(vim.fn.escape(folder, ','))
dofile(folder .. '/plugin/asciilaser.lua')
