-- Sending the server a drawing command.
local clients = require('asciilaser.lsp.client')
local cursor = require('asciilaser.draw.cursor')
local notify = require('asciilaser.notify')

local M = {}

M.SERVER_STOPPED = 'The language server has stopped.'

---The current buffer's client. If there is none, or the buffer cannot be edited, the user is told.
---@param only_reads? boolean
---@return vim.lsp.Client?
function M.client(only_reads)
  local client = clients.await(0)
  if not client then
    notify.echo('Drawing needs the language server, which is not attached.')
  elseif not (only_reads or vim.bo.modifiable) then
    notify.echo("Cannot draw here: 'modifiable' is off.")
  else
    return client
  end
end

---@param client vim.lsp.Client
---@param buf integer
---@param command string
---@param arguments table
---@param on_reply fun(failure?: string, result?: table)
---@return integer? request
function M.send(client, buf, command, arguments, on_reply)
  arguments = vim.tbl_extend('error', arguments, { uri = vim.uri_from_bufnr(buf) })
  local params = { command = command, arguments = { arguments } }
  local is_sent, request = client:request('workspace/executeCommand', params, function(err, result)
    on_reply(err and err.message, result)
  end, buf)
  if not is_sent then
    on_reply(M.SERVER_STOPPED)
  end
  return request
end

---Block until `is_done`. Keys typed meanwhile stay in Neovim's queue, and so keep their order.
---@param client vim.lsp.Client
---@param is_done fun(): boolean
---@return string? failure
function M.wait(client, is_done)
  vim.wait(clients.TIMEOUT_MS, function()
    return is_done() or client:is_stopped()
  end, 5)
  if not is_done() then
    return client:is_stopped() and M.SERVER_STOPPED or 'The language server did not answer.'
  end
end

---Run a command in the current buffer, and wait for it.
---@param command string
---@param arguments table
---@return table? result Nothing after a refusal, which the user is told.
function M.call(command, arguments)
  local client = M.client(command == 'al.copyRectangle')
  if not client then
    return
  end
  notify.clear_echo() -- Or an earlier refusal would seem to be about this edit.
  local reply
  local buf, restore = vim.api.nvim_get_current_buf(), cursor.save()
  local request = M.send(client, buf, command, arguments, function(failure, result)
    reply = { failure = failure, result = result }
  end)
  local failure = M.wait(client, function()
    return reply ~= nil
  end)
  if failure and request then
    client:cancel_request(request) -- Or its edit might arrive in the middle of something else.
  end
  failure = failure or reply.failure
  if failure then
    return notify.echo(failure)
  end
  restore()
  return reply.result or {}
end

return M
