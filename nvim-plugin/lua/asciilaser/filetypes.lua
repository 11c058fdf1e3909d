-- Deciding which files are boards.
local languages = require('asciilaser.languages')

local M = {}

---@return string[]
function M.all()
  local ids = vim.tbl_keys(languages)
  table.sort(ids)
  return ids
end

---@param extension string
---@return boolean
function M.is_ignored(extension)
  return vim.list_contains(vim.g.asciilaser_ignore_extensions or {}, extension)
end

---@param language asciilaser.Language
---@param buf? integer Absent when Neovim asks about a name alone.
---@return boolean
local function has_first_line(language, buf)
  if not language.first_line then
    return true
  end
  local line = buf and buf > 0 and vim.api.nvim_buf_get_lines(buf, 0, 1, false)[1] or ''
  return line:lower():find(language.first_line:lower(), 1, true) ~= nil
end

function M.register()
  -- A pattern, unlike an extension, can decline a file and leave it to Neovim's own rules.
  local patterns = {}
  for id, language in pairs(languages) do
    for _, extension in ipairs(language.extensions) do
      local in_any_case = extension:gsub('%a', function(letter)
        return '[' .. letter .. letter:upper() .. ']'
      end)
      patterns['.*%.' .. in_any_case] = function(_, buf)
        if not M.is_ignored(extension) and has_first_line(language, buf) then
          return id
        end
      end
    end
  end
  vim.filetype.add({ pattern = patterns })
end

return M
