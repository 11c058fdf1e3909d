-- Finding a buffer's language server.
local M = {}

M.TIMEOUT_MS = 20000 -- A request may wait for the analysis of the whole board.

---@param buf integer
---@return vim.lsp.Client? client One that is still starting is waited for.
function M.await(buf)
  local function find(may_be_starting)
    local filter = { bufnr = buf, name = 'asciilaser', _uninitialized = may_be_starting }
    return vim.lsp.get_clients(filter)[1]
  end
  if not find() then
    -- Neovim starts a server in a callback that it schedules when the file is opened.
    local has_had_its_turn = false
    vim.schedule(function()
      has_had_its_turn = true
    end)
    vim.wait(M.TIMEOUT_MS, function()
      return has_had_its_turn and (find() ~= nil or find(true) == nil)
    end, 5)
  end
  return find()
end

return M
