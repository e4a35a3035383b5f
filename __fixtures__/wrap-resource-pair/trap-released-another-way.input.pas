{ Each lock is also released under another name, or by other code. }
program Example;

uses
  SysUtils, Classes, Contnrs, Rig;

procedure InWith;
begin
  Lock.Enter;
  if Flag(0) then with Lock do begin Leave; Exit; end;
  Step('a');
  Lock.Leave;
end;

procedure ByAlias;
var G: TLock;
begin
  G := Lock;
  Lock.Enter;
  if Flag(0) then begin G.Leave; Exit; end;
  Step('a');
  Lock.Leave;
end;

type TByProperty = class FG: TLock; property G: TLock read FG; procedure DoByProperty; end;

procedure TByProperty.DoByProperty;
begin
  FG.Enter;
  if Flag(0) then begin G.Leave; Exit; end;
  Step('a');
  FG.Leave;
end;

procedure ByProperty; var H: TByProperty;
begin H := TByProperty.Create; try H.FG := Lock; H.DoByProperty; finally H.Free; end; end;

procedure Release; begin Lock.Leave; end;

procedure ByWrapper;
begin
  Lock.Enter;
  if Flag(0) then begin Release; Exit; end;
  Step('a');
  Lock.Leave;
end;

procedure Abandon; begin Lock.Leave; end;

procedure InHandler;
begin
  Lock.Enter;
  try
    Step('a');
    Lock.Leave;
  except
    Abandon;
  end;
end;

var Held: Boolean;
procedure DoByCaller;
begin
  Lock.Enter;
  Held := True;
  Step('a');
  Held := False;
  Lock.Leave;
end;

procedure ByCaller; begin Held := False; try DoByCaller; finally if Held then Lock.Leave; end; end;

begin
  Run('InWith', InWith);
  Run('ByAlias', ByAlias);
  Run('ByProperty', ByProperty);
  Run('ByWrapper', ByWrapper);
  Run('InHandler', InHandler);
  Run('ByCaller', ByCaller);
end.
