-- Options that keep the text a grid.
local M = {}

---@param language asciilaser.Language
---@return table<string, any>
local function options_for(language)
  return {
    virtualedit = 'all', -- A board has cells past the end of a row.
    wrap = false,
    conceallevel = 0,
    spell = false,
    signcolumn = 'yes', -- With 'auto', the board would jump whenever a problem came or went.

    tabstop = language.tab_width,
    shiftwidth = 1,
    expandtab = true,
    softtabstop = 0,

    -- Nothing may indent or break a row unasked.
    autoindent = false,
    smartindent = false,
    cindent = false,
    textwidth = 0,
    formatoptions = '',
    commentstring = language.comment or '',

    -- A lone match would be inserted at once, and push its row aside until the next key.
    completeopt = vim.go.completeopt .. ',menuone,noinsert',

    -- Most schemes make a hint barely legible, and here hints are the program's values.
    winhighlight = (vim.go.winhighlight .. ',LspInlayHint:AlLiveValue'):gsub('^,', ''),
  }
end

---Set them for the current buffer, until its filetype changes.
---@param language asciilaser.Language
function M.apply(language)
  local undo = 'setlocal'
  for name, value in pairs(options_for(language)) do
    vim.api.nvim_set_option_value(name, value, { scope = 'local' })
    undo = undo .. ' ' .. name .. '<'
  end
  vim.b.undo_ftplugin = vim.b.undo_ftplugin and undo .. ' | ' .. vim.b.undo_ftplugin or undo
end

return M
