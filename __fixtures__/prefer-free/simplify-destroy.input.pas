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
    Item.Destroy(); // Done with it.
  end;
end;

procedure Guarded;
var
  Item: TRes;
begin
  Item := nil;
  if Flag(0) then
    Item := TRes.Create('item');
  if Assigned(Item) then
    Item.Destroy;
end;

procedure GuardWithElse;
var
  Item: TRes;
begin
  Item := nil;
  if Flag(0) then
    Item := TRes.Create('item');
  if Item <> nil then
    Item.destroy
  else
    Step('nothing to do');
end;

procedure InWith;
begin
  with TRes.Create('item') do
    try
      Work;
    finally
      Destroy;
    end;
end;

procedure ThroughACast;
begin
  Keep(TRes.Create('item'));
  TRes(Shelf.Extract(Shelf[0])).Destroy;
end;

begin
  Run('Plain', Plain);
  Run('Guarded', Guarded);
  Run('GuardWithElse', GuardWithElse);
  Run('InWith', InWith);
  Run('ThroughACast', ThroughACast);
end.
