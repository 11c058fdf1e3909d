-- Finding `al`, `al-lsp` and `al-dap`.
local M = {}

local this_file = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p')
local clone = vim.fn.fnamemodify(vim.fn.resolve(this_file), ':h:h:h:h')

---Look on PATH, then where `make demo` installs in the clone that holds this plugin.
---@param name string
---@return string? path
function M.find(name)
  for _, candidate in ipairs({ name, vim.fs.joinpath(clone, '.venv', 'bin', name) }) do
    if vim.fn.executable(candidate) == 1 then
      return vim.fn.exepath(candidate)
    end
  end
end

---@param name string
---@return string
function M.missing(name)
  return ('%s was not found. Run `pipx install .` in the asciilaser clone.'):format(name)
end

---Like `find`, but tell the user what to do if it fails.
---@param name string
---@return string? path
function M.need(name)
  local path = M.find(name)
  if not path then
    require('asciilaser.say').warn(M.missing(name))
  end
  return path
end

return M
