-- Finding `al`, `al-lsp` and `al-dap`.
local M = {}

local this_file = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p')
local clone = vim.fn.fnamemodify(vim.fn.resolve(this_file), ':h:h:h:h')

---Look on PATH, then in the `.venv` of the clone that holds this plugin.
---@param name string
---@return string? path
function M.find(name)
  local candidates = {
    name,
    vim.fs.joinpath(clone, '.venv', 'bin', name),
    vim.fs.joinpath(clone, '.venv', 'Scripts', name .. '.exe'), -- On Windows.
  }
  for _, candidate in ipairs(candidates) do
    if vim.fn.executable(candidate) == 1 then
      return vim.fn.exepath(candidate)
    end
  end
end

---@param name string
---@return string
function M.missing(name)
  local is_clone = vim.fn.filereadable(vim.fs.joinpath(clone, 'pyproject.toml')) == 1
  local folder = is_clone and vim.fn.fnamemodify(clone, ':~') or 'a clone of asciilaser'
  return ('%s was not found. Run `pipx install .` in %s, then restart Neovim.'):format(name, folder)
end

---Like `find`, but tell the user what to do if it fails.
---@param name string
---@return string? path
function M.need(name)
  local path = M.find(name)
  if not path then
    require('asciilaser.notify').warn(M.missing(name))
  end
  return path
end

return M
