{ Every use only borrows the object, and nothing frees it. }
program Example;

uses
  SysUtils, Rig;

function Measure: Integer;
var
  Probe: TRes;
begin
  Probe := TRes.Create('probe');
  if Flag(0) then
    Exit(0);
  Result := Probe.Size;
end;

procedure InAFunction;
begin
  Measure;
end;

procedure Lent;
var
  Item: TRes;
begin
  Item := TRes.Create('item');
  Borrow(Item);
  Step('afterwards');
end;

procedure FromAFactory;
var
  Item: TRes;
begin
  Item := NewRes('item');
  Item.Work;
end;

procedure InALoop;
var
  Row: TRes;
  I: Integer;
begin
  for I := 1 to 2 do
  begin
    Row := TRes.Create('row');
    Row.Work;
  end;
end;

procedure Overwritten;
var
  Page: TRes;
begin
  Page := TRes.Create('first');
  Page.Work;
  Page := TRes.Create('second');
  Page.Work;
  Page.Free;
end;

procedure Two;
var
  Source, Target: TRes;
begin
  Source := TRes.Create('source');
  Target := TRes.Create('target');
  Target.Tag := Source.Size;
end;

procedure Ownerless;
var
  Widget: TWidget;
begin
  Widget := TWidget.Create(nil);
  Widget.Work;
end;

begin
  Run('InAFunction', InAFunction);
  Run('Lent', Lent);
  Run('FromAFactory', FromAFactory);
  Run('InALoop', InALoop);
  Run('Overwritten', Overwritten);
  Run('Two', Two);
  Run('Ownerless', Ownerless);
end.
