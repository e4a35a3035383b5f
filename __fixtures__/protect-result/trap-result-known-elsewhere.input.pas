{ Freeing the result would leave a cache or a counted reference pointing at nothing. }
program Example;

uses
  SysUtils, Rig;

var
  Cache: TRes;

function Cached: TRes;
begin
  Result := TRes.Create('cached');
  Cache := Result;
  Result.Work;
end;

function Counted(out Service: IService): TService;
begin
  Result := TService.Create;
  Service := Result;
  Result.Work;
end;

procedure ThroughAGlobal;
begin
  Cache := nil;
  try
    Cached;
  finally
    Cache.Free;
  end;
end;

procedure ThroughAnInterface;
var
  Service: IService;
begin
  Counted(Service);
end;

begin
  Run('ThroughAGlobal', ThroughAGlobal);
  Run('ThroughAnInterface', ThroughAnInterface);
end.
