{ The stored result says whether the lock was taken. A finally block would unlock it either way. }
unit Example;

interface

uses
  SysUtils, Classes, Devices;

implementation

procedure Tested(Device: TDevice);
var
  Taken: Boolean;
begin
  Taken := Device.Lock(500);
  if not Taken then
    Exit;
  Device.Flush;
  Device.Unlock;
end;

procedure Checked(Device: TDevice);
var
  Status: Integer;
begin
  Status := Device.Lock(500);
  CheckStatus(Status);
  Device.Flush;
  Device.Unlock;
end;

procedure NilOnFailure(Device: TDevice);
var
  Channel: TStream;
begin
  Channel := Device.Lock;
  if not Assigned(Channel) then
    raise Exception.Create('busy');
  Channel.Size := 0;
  Device.Unlock;
end;

end.
