{ Releases keep their order, whatever was acquired first. }
program Example;

uses
  SysUtils, Rig;

procedure ObjectInTheGap;
var
  Page: TRes;
begin
  Page := nil;
  Lock.Enter;
  try
    Page := TRes.Create('page');
    Page.Work;
  finally
    Lock.Leave;
    Page.Free;
  end;
end;

procedure ObjectFreedUnderTheLock;
var
  Page: TRes;
begin
  Page := TRes.Create('page');
  try
    Lock.Enter;
    try
      Page.Work;
    except
      Lock.Leave;
      raise;
    end;
  finally
    Page.Free;
  end;
  Lock.Leave;
end;

begin
  Run('ObjectInTheGap', ObjectInTheGap);
  Run('ObjectFreedUnderTheLock', ObjectFreedUnderTheLock);
end.
