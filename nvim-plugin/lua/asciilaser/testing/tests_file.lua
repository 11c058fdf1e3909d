-- A program's `PROGRAM.tests.toml`: its buffer, and its changes on disk.
local M = {}

local SUFFIX = '.tests.toml'

---@param buf integer
---@return boolean
function M.is_one(buf)
  return vim.endswith(vim.api.nvim_buf_get_name(buf), SUFFIX)
end

---@param buf integer
---@return integer? program The board that `buf` is or tests, loaded if need be.
function M.program_of(buf)
  if M.is_one(buf) then
    local path = vim.api.nvim_buf_get_name(buf):sub(1, -#SUFFIX - 1)
    if vim.fn.bufloaded(path) == 0 and vim.fn.filereadable(path) == 0 then
      return nil
    end
    buf = vim.fn.bufadd(path)
    vim.fn.bufload(buf)
  end
  return require('asciilaser.languages')[vim.bo[buf].filetype] and buf or nil
end

---@param program integer
---@return integer? buf The buffer of its tests file, if that is open.
function M.buffer_of(program)
  local path = vim.api.nvim_buf_get_name(program) .. SUFFIX
  return vim.fn.bufloaded(path) == 1 and vim.fn.bufadd(path) or nil
end

---On Linux, Neovim watches no files for a server.
---@param client vim.lsp.Client
---@param program integer
---@return fun() stop
function M.watch(client, program)
  local path = vim.api.nvim_buf_get_name(program) .. SUFFIX
  local change = { uri = vim.uri_from_fname(path), type = vim.lsp.protocol.FileChangeType.Changed }
  local tell_server = vim.schedule_wrap(function()
    client:notify('workspace/didChangeWatchedFiles', { changes = { change } })
  end)
  local watcher = vim.uv.new_fs_event()
  if watcher then
    -- The folder, since the file may not exist yet, or be replaced.
    watcher:start(vim.fs.dirname(path), {}, function(_, name)
      if name == vim.fs.basename(path) then
        tell_server()
      end
    end)
  end
  return function()
    if watcher and not watcher:is_closing() then
      watcher:close()
    end
  end
end

return M
