{ Destroy becomes Free, and a test that guards nothing else goes. }
program Example;

uses
  SysUtils, Rig;

procedure Plain;
var
  Item: TRes;
begin
  Item := TRes.Create('item');
  try
    Item.Work;
  finally
    Item.Free(); // Done with it.
  end;
end;

procedure Guarded;
var
  Item: TRes;
begin
  Item := nil;
  if Flag(0) then
    Item := TRes.Create('item');
  Item.Free;
end;

procedure GuardWithElse;
var
  Item: TRes;
begin
  Item := nil;
  if Flag(0) then
    Item := TRes.Create('item');
  if Item <> nil then
    Item.Free
  else
    Step('nothing to do');
end;

procedure InWith;
begin
  with TRes.Create('item') do
    try
      Work;
    finally
      Free;
    end;
end;

procedure ThroughACast;
begin
  Keep(TRes.Create('item'));
  TRes(Shelf.Extract(Shelf[0])).Free;
end;

begin
  Run('Plain', Plain);
  Run('Guarded', Guarded);
  Run('GuardWithElse', GuardWithElse);
  Run('InWith', InWith);
  Run('ThroughACast', ThroughACast);
end.
